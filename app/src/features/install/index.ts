export { registerApp } from './register.ts'

import type { Plugin } from 'vite'
import { CONTENT_SECURITY_POLICY } from '../../bin/content-security-policy.js'

/** Puts the policy in the built page, so that it holds on any host. The development server needs inline code. */
export function contentSecurityPolicy(): Plugin {
  const tag = `<meta http-equiv="Content-Security-Policy" content="${CONTENT_SECURITY_POLICY}" />`
  return {
    name: 'content-security-policy',
    apply: 'build',
    transformIndexHtml: (html) => html.replace(/<meta charset.*?>/, `$&\n    ${tag}`),
  }
}

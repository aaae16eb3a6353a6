// Serves a build to the browser tests as the keepsheet command does, headers included: serve-build.js <folder> <port>
import { createStaticServer } from '../bin/server.js'

const [folder = '', port] = process.argv.slice(2)
createStaticServer(folder).listen(Number(port), '127.0.0.1')

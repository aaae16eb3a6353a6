/**
 * The page may load its own files and nothing else, so a workbook has nowhere to go. It is built into index.html, and
 * the server sends it too, because a worker takes its policy only from a header.
 */
export const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  // Pictures from a workbook are shown through blob: addresses, and the grid's style sheet has its icons inline.
  "img-src 'self' blob: data:",
  "font-src 'self' data:",
  "connect-src 'self'",
  "worker-src 'self'",
  "manifest-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
].join('; ')

// Files imported as base64 text by the plugin in scripts/site.js.

declare module "*?base64" {
  const text: string;
  export default text;
}

declare module "*?gzip" {
  const text: string;
  export default text;
}

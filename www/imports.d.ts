// Files imported as base64 text by the plugin in scripts/embed.js.

declare module "*?font" {
  const text: string;
  export default text;
}

declare module "*?base64" {
  const text: string;
  export default text;
}

// The glossary's entries, by the plugin in scripts/glossary.js.

declare module "*?glossary" {
  const entries: { names: string[]; definition: string }[];
  export default entries;
}

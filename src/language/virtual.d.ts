/* Made from `catalogues/*.po` by tools/messages/plugin.ts. */

declare module 'virtual:catalogues' {
  const catalogues: import('./language.ts').Catalogue[];
  export default catalogues;
}

/** Each language's file, from the site's root. */
declare module 'virtual:catalogue-files' {
  const files: Record<string, string>;
  export default files;
}

/** The pack that the build makes from `data/` and precaches with the app. */
declare module 'virtual:built-in-city' {
  const entry: import('../../city/catalogue.ts').CatalogueEntry;
  export default entry;
}

/*
 * What a number is. Columns are typed arrays, so a plain number passes for any of these; but one kind never passes for
 * another, and so a section cannot be given for an arc, or metres for seconds.
 */
export type Kind<Name extends string> = number & { readonly kind?: Name };

export type Metres = Kind<'metres'>;
export type Seconds = Kind<'seconds'>;

// Rows of a city's tables.
export type JunctionIndex = Kind<'junction'>;
export type SectionIndex = Kind<'section'>;
export type StopIndex = Kind<'stop'>;
export type LineIndex = Kind<'line'>;
export type PatternIndex = Kind<'pattern'>;
export type TripIndex = Kind<'trip'>;

/** Twice its section, and one more going backward. */
export type ArcIndex = Kind<'arc'>;
/** A position among a pattern's stops. */
export type CallIndex = Kind<'call'>;

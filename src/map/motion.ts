export const isMotionWanted = (): boolean => !matchMedia('(prefers-reduced-motion: reduce)').matches;

/** How long tiles, labels and colours take to change. Every frame of a fade draws the whole map. */
export const fadeMs = (): number => (isMotionWanted() ? 150 : 0);

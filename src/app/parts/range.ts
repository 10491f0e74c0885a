/** A listener for an `ion-range`'s input. Ionic also reports a value that it was given, and that is no finger. */
export const onSlide =
  (given: () => number, job: (value: number) => void) =>
  ({ detail: { value } }: CustomEvent<{ value: number }>): void => {
    if (value !== given()) job(value);
  };

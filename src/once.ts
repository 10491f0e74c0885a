/** Runs a job the first time that its result is wanted, and not again. */
export function once<Value>(job: () => Value): () => Value {
  let result: [Value] | undefined;
  return () => (result ??= [job()])[0];
}

/** Runs a job the first time that its result is wanted, and not again. */
export function once<Value>(job: () => Value): () => Value {
  let result: [Value] | undefined;
  return () => (result ??= [job()])[0];
}

/** Only the first caller gets the value. */
export function forFirstCaller<Value>(value: Value): () => Value | undefined {
  const left = [value];
  return () => left.pop();
}

/** Keeps a job's result until it is asked for with other arguments, or forgotten. */
export function keepingLast<Args extends unknown[], Value>(
  job: (...args: Args) => Value,
  dispose?: (value: Value) => void,
): { (...args: Args): Value; forget(): void } {
  let last: { args: Args; value: Value } | undefined;
  const forget = (): void => {
    if (last) dispose?.(last.value);
    last = undefined;
  };
  const valueFor = (...args: Args): Value => {
    if (last?.args.some((arg, i) => arg !== args[i])) forget();
    return (last ??= { args, value: job(...args) }).value;
  };
  return Object.assign(valueFor, { forget });
}

/** The promise's value, or undefined if that takes longer than this. */
export function within<Value>(milliseconds: number, promise: Promise<Value>): Promise<Value | undefined> {
  let timer: ReturnType<typeof setTimeout>;
  const late = new Promise<undefined>((resolve) => (timer = setTimeout(() => resolve(undefined), milliseconds)));
  return Promise.race([promise, late]).finally(() => clearTimeout(timer));
}

/** Lets the browser answer a finger or draw a frame before going on. */
export const nextTask = (): Promise<void> => new Promise((resume) => setTimeout(resume));

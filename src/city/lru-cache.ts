/** Keeps the few things that were last asked for. */
export class LruCache<Value> {
  private readonly values = new Map<string, Value>();
  private newest?: string;

  constructor(private readonly most: number) {}

  get(key: string, make: () => Value): Value {
    const { values } = this;
    if (key === this.newest) return values.get(key)!;
    const value = values.get(key) ?? make();
    values.delete(key);
    if (values.size === this.most) values.delete(values.keys().next().value!);
    values.set(key, value);
    this.newest = key;
    return value;
  }
}

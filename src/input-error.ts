/** A fault in what a person gave us. The message is one sentence for them: what and why, and then the way out. */
export class InputError extends Error {
  override name = 'InputError';
  /** Without the way out, for when another way has been found. */
  readonly fault: string;

  /** With no remedy, the fault is a whole sentence. */
  constructor(fault: string, remedy?: string) {
    super(remedy === undefined ? fault : `${fault}; ${remedy}.`);
    this.fault = remedy === undefined ? fault.replace(/\.$/, '') : fault;
  }
}

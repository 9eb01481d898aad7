/**
 * A setting that NASM does not reset between passes, such as `default rel`. Lines that use it before
 * anything sets it get, from the second pass on, what the end of the source left it as.
 */
export class Carried<Value> {
  private start: Value;
  private wasSet = false;
  private usedStart = false;

  constructor(private value: Value) {
    this.start = value;
  }

  use(): Value {
    if (!this.wasSet) this.usedStart = true;
    return this.value;
  }

  /** The value, for a purpose that the output does not depend on. */
  peek(): Value {
    return this.value;
  }

  set(value: Value): void {
    this.value = value;
    this.wasSet = true;
  }

  /** Whether the lines just read would come out otherwise if they were read again. */
  changesNextPass(): boolean {
    return this.usedStart && this.value !== this.start;
  }

  beginReading(): void {
    this.start = this.value;
    this.wasSet = this.usedStart = false;
  }
}

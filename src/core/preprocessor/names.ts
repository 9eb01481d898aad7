/** An interned spelling. Two names of one table are equal only if they are the same object. */
export class Name {
  /** The same name in lower case. */
  folded: Name = this;

  constructor(
    readonly text: string,
    /** Counts up from 0 within the table. */
    readonly id: number,
  ) {}
}

export class NameTable {
  private readonly names = new Map<string, Name>();

  intern(text: string): Name {
    let name = this.names.get(text);
    if (name) return name;
    name = new Name(text, this.names.size);
    this.names.set(text, name);
    const lower = text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
    if (lower !== text) name.folded = this.intern(lower);
    return name;
  }
}

/** A map keyed by name, as a dense array. */
export class NameMap<Value> {
  private readonly values: (Value | undefined)[] = [];

  get(name: Name): Value | undefined {
    return name.id < this.values.length ? this.values[name.id] : undefined;
  }

  set(name: Name, value: Value | undefined): void {
    while (this.values.length <= name.id) this.values.push(undefined);
    this.values[name.id] = value;
  }
}

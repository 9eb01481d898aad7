import type { Name } from "./names.ts";

/** A map keyed by name that works out a value the first time it is asked for. */
export class NameCache<Value extends object | undefined> {
  /** `null` is a name known to have no value. */
  private readonly values: (Value | null | undefined)[] = [];

  constructor(private readonly compute: (name: Name) => Value) {}

  /** How many names it has room for. */
  get size(): number {
    return this.values.length;
  }

  get(name: Name): Value {
    const known = name.id < this.values.length ? this.values[name.id] : undefined;
    if (known !== undefined) return (known ?? undefined) as Value;
    const value = this.compute(name);
    this.set(name, value);
    return value;
  }

  set(name: Name, value: Value): void {
    const { values } = this;
    while (values.length <= name.id) values.push(undefined);
    values[name.id] = value ?? null;
  }

  /** Replaces every value that has been worked out or set. */
  update(change: (value: NonNullable<Value>) => Value): void {
    this.values.forEach((value, id) => {
      if (value) this.values[id] = change(value) ?? null;
    });
  }
}

/** Macros by their folded names. */
export class MacroCache<Macro extends object> extends NameCache<Macro | undefined> {
  override set(folded: Name, macro: Macro | undefined): void {
    folded.noMacroIn = undefined;
    super.set(folded, macro);
  }
}

// V8 compiles code for the hidden shapes of the values that it has seen, and compiles it again for each new
// one. `[]`, `map` and a spread all change the shape of their result once they have run often enough, which
// for code that runs once in an assembly is just when the rest has warmed up. These give one shape always.

/** An empty array that is meant for objects from the start. */
export function objectList<Item>(): Item[] {
  const list = [undefined];
  list.pop();
  return list as [];
}

export function mapped<From, To>(items: readonly From[], change: (item: From) => To): To[] {
  const list = objectList<To>();
  for (let at = 0; at < items.length; at++) list.push(change(items[at]));
  return list;
}

export function merged<First extends object, Second extends object>(
  first: First,
  second?: Second,
): First & Second {
  return Object.assign({}, first, second);
}

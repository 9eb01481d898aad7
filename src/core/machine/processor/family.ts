/** Makes a table of mnemonics: the `*` in the pattern stands for the name of each member. */
export function family<Member, Value>(
  pattern: string,
  members: Readonly<Record<string, Member>>,
  make: (member: Member, name: string) => Value,
): Record<string, Value> {
  return Object.fromEntries(
    Object.entries(members).map(([name, member]) => [pattern.replace("*", name), make(member, name)]),
  );
}

/** Gives each of the mnemonics in a text the same value. */
export function alike<Value>(mnemonics: string, value: Value): Record<string, Value> {
  return Object.fromEntries(mnemonics.split(" ").map((mnemonic) => [mnemonic, value]));
}

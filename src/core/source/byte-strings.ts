// Inside core, source text is a byte string: each character is one byte of the file. String
// constants then keep their bytes in any encoding, and scanning needs only `charCodeAt`.

const NON_ASCII = /[\u0080-\uffff]/;
const CHUNK = 8192;

export function bytesToByteString(bytes: Uint8Array): string {
  const decoded = new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes);
  // Any other byte makes the text shorter, or is replaced. This is quicker than a search for one.
  if (decoded.length === bytes.length && !decoded.includes("\ufffd")) return decoded;
  const chunks: string[] = [];
  for (let at = 0; at < bytes.length; at += CHUNK) {
    chunks.push(Reflect.apply(String.fromCharCode, undefined, bytes.subarray(at, at + CHUNK)));
  }
  return chunks.join("");
}

export function byteStringToBytes(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

/** The UTF-8 bytes of ordinary text. */
export function toByteString(text: string): string {
  return NON_ASCII.test(text) ? bytesToByteString(new TextEncoder().encode(text)) : text;
}

/** Ordinary text, for showing to people. */
export function fromByteString(text: string): string {
  if (!NON_ASCII.test(text)) return text;
  return new TextDecoder("utf-8", { ignoreBOM: true }).decode(byteStringToBytes(text));
}

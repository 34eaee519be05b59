// The part of the address after the #, as names with values.

export type Entry = [name: string, value: string];

/** These are safe in an address, and a link is easier to read with them as they are. */
const KEPT = /%(2F|2C|3A|2B|3D)/g;

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    // A stray % stays, and the library then points at it.
    return text;
  }
}

/** Unlike in a query, a + is a plus: as a space it would turn k+l into a product. */
export function readAddress(hash: string): Entry[] {
  const parts = hash.replace(/^#/, "").split("&");
  return parts
    .filter((part) => part !== "")
    .map((part) => {
      const [name = "", ...value] = part.split("=");
      return [decoded(name), decoded(value.join("="))];
    });
}

export function writeAddress(entries: Entry[]): string {
  const parts = entries.map(([name, value]) => {
    const [key, text] = [name, value].map((own) => encodeURIComponent(own.toWellFormed()));
    return `${key ?? ""}=${text?.replace(KEPT, decodeURIComponent) ?? ""}`;
  });
  return `#${parts.join("&")}`;
}

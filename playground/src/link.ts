// A state as the fragment of a link: the format, a full stop, and the data.
//
// In format 1 the data is the state as JSON, in UTF-8, compressed as zlib, in base64url with no
// padding. The checksum of zlib tells if it is damaged.

import { convert, fromBase64, toBase64 } from "./bytes";
import { asState, type State } from "./state";

const FORMAT = 1;

/** The longest state that is read, which is the longest file that `iis` reads. */
const MOST_BYTES = 16 << 20;

export async function encode(state: State): Promise<string> {
  const json = new TextEncoder().encode(JSON.stringify(state));
  const data = toBase64(await convert(json, new CompressionStream("deflate")));
  return `#${FORMAT}.${data.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

/** The state in `fragment`, or a message. */
export async function decode(fragment: string): Promise<State | string> {
  const [, format, data = ""] = fragment.match(/^#(\d{1,4})\.(.*)$/s) ?? [];
  if (Number(format) > FORMAT) {
    return `This link has format ${format}, which is newer than this page. Open it in a later release.`;
  }
  const state = Number(format) === 1 && (await first(data).catch(() => undefined));
  return state || "This link is damaged, perhaps cut short when it was copied. Ask for it again.";
}

async function first(data: string): Promise<State | undefined> {
  const bytes = fromBase64(data.replaceAll("-", "+").replaceAll("_", "/"));
  const json = await convert(bytes, new DecompressionStream("deflate"), MOST_BYTES);
  return asState(JSON.parse(new TextDecoder("utf-8", { fatal: true }).decode(json)));
}

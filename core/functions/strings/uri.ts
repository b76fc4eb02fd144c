/** Splits a URI as `java.net.URI` does, by RFC 2396. JavaScript's URL repairs and normalizes, so it cannot serve. */

/** Whether a part has only unreserved characters, escapes, visible characters beyond ASCII and the given ones. */
function made(of: string): (part: string | undefined) => boolean {
  let bad: RegExp | undefined;
  return (part = "") => {
    bad ??= new RegExp(String.raw`[^\w.!~*'()%\xa1-\u{10ffff}${of}-]|%(?![\da-fA-F]{2})|\p{Z}`, "u");
    return !bad.test(part);
  };
}

const isFreeText = made(";/?:@&=+$,\\[\\]");
const isPath = made(";/:@&=+$,");
const isRegistryName = made(";:@&=+$,");
const isUserInfo = made(";:&=+$,");

function isIPv4(host: string): boolean {
  return /^\d+(\.\d+){3}$/.test(host) && host.split(".").every((part) => Number(part) < 256);
}

function isHost(host: string): boolean {
  if (host.startsWith("["))
    return (
      /^\[[^%]+(%[\w.]+)?\]$/.test(host) && process.getBuiltinModule("node:net").isIPv6(host.slice(1, -1).split("%")[0])
    );
  const labels = host.replace(/\.$/, "").split(".");
  const isName = labels.every((label) => /^[a-z\d]([a-z\d-]*[a-z\d])?$/i.test(label));
  return isIPv4(host) || (isName && (labels.length === 1 || /^[a-z]/i.test(labels[labels.length - 1])));
}

/** An authority that is not a host and a port may still be valid, and then has no parts. */
function serverParts(authority: string): [userInfo?: string, host?: string] | undefined {
  const [, userInfo, host, port] = /^(?:([^@]*)@)?(\[[^\]]*\]|[^:]*)(?::(\d*))?$/.exec(authority) ?? [];
  if (host && isHost(host) && isUserInfo(userInfo) && Number(port ?? 0) < 2 ** 31) return [userInfo, host];
  return isRegistryName(authority) ? [] : undefined;
}

/** The parts under the names that `parse_url` gives them, or undefined when the text is no URI. */
export function parseUri(text: string): Map<string, string | undefined> | undefined {
  const [, scheme, rest, fragment] = /^(?:([^:/?#]*):)?([^#]*)(?:#(.*))?$/s.exec(text) ?? [];
  if ((scheme !== undefined && !/^[a-z][a-z\d+.-]*$/i.test(scheme)) || !isFreeText(fragment)) return undefined;
  const parts = new Map<string, string | undefined>().set("PROTOCOL", scheme).set("REF", fragment);
  if (scheme !== undefined && !rest.startsWith("/")) return rest !== "" && isFreeText(rest) ? parts : undefined;
  const [, authority, path, query] = /^(?:\/\/([^/?]*))?([^?]*)(?:\?(.*))?$/s.exec(rest) ?? [];
  const server = authority ? serverParts(authority) : [];
  if (!server || !isPath(path) || !isFreeText(query) || (rest === "//" && fragment === undefined)) return undefined;
  return parts
    .set("AUTHORITY", authority || undefined)
    .set("USERINFO", server[0])
    .set("HOST", server[1])
    .set("PATH", path)
    .set("QUERY", query)
    .set("FILE", query === undefined ? path : `${path}?${query}`);
}

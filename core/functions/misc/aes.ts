import type { CipherGCM, DecipherGCM } from "node:crypto";
import { messageOf, SparkError } from "../../errors.js";
import { literal, tryOrNull } from "../../plan/build-expr.js";
import { BinaryType, StringType } from "../../types/data-type.js";
import { macro, scalar } from "../define.js";
import type { FunctionDefinition } from "../definition.js";

const MODES = [
  { name: "GCM", padding: "NONE", ivLength: 12 },
  { name: "CBC", padding: "PKCS", ivLength: 16 },
  { name: "ECB", padding: "PKCS", ivLength: 0 },
];
const TAG_LENGTH = 16;

function cipherOf(key: Uint8Array, name: string, padding: string, extraData: Uint8Array) {
  if (![16, 24, 32].includes(key.length)) {
    throw new SparkError(
      "INVALID_PARAMETER_VALUE.AES_KEY_LENGTH",
      `An AES key has 16, 24 or 32 bytes, not ${key.length}.`,
    );
  }
  const mode = MODES.find(
    (known) => known.name === name.toUpperCase() && ["DEFAULT", known.padding].includes(padding.toUpperCase()),
  );
  if (!mode) {
    const known = MODES.map((each) => `${each.name} with ${each.padding}`).join(", ");
    throw new SparkError("UNSUPPORTED_FEATURE.AES_MODE", `AES takes ${known}, and not ${name} with ${padding}.`);
  }
  const isAuthenticated = mode.name === "GCM";
  if (extraData.length > 0 && !isAuthenticated) {
    throw new SparkError("UNSUPPORTED_FEATURE.AES_MODE_AAD", `Only GCM takes additional data, and ${name} does not.`);
  }
  return { algorithm: `aes-${key.length * 8}-${mode.name.toLowerCase()}`, ivLength: mode.ivLength, isAuthenticated };
}

/** The result is the initialization vector, the encrypted bytes and, for GCM, the tag. */
function encrypt(
  input: Uint8Array,
  key: Uint8Array,
  mode: string,
  padding: string,
  given: Uint8Array,
  extraData: Uint8Array,
): Uint8Array {
  const { algorithm, ivLength, isAuthenticated } = cipherOf(key, mode, padding, extraData);
  if (given.length > 0 && given.length !== ivLength) {
    const errorClass = ivLength ? "INVALID_PARAMETER_VALUE.AES_IV_LENGTH" : "UNSUPPORTED_FEATURE.AES_MODE_IV";
    throw new SparkError(
      errorClass,
      `${mode} takes an initialization vector of ${ivLength} bytes, not ${given.length}.`,
    );
  }
  const crypto = process.getBuiltinModule("node:crypto");
  const iv = given.length > 0 ? given : crypto.randomBytes(ivLength);
  const cipher = crypto.createCipheriv(algorithm, key, iv) as CipherGCM;
  if (isAuthenticated) cipher.setAAD(extraData);
  return Buffer.concat([iv, cipher.update(input), cipher.final(), ...(isAuthenticated ? [cipher.getAuthTag()] : [])]);
}

function decrypt(input: Uint8Array, key: Uint8Array, mode: string, padding: string, extraData: Uint8Array): Uint8Array {
  const { algorithm, ivLength, isAuthenticated } = cipherOf(key, mode, padding, extraData);
  const end = input.length - (isAuthenticated ? TAG_LENGTH : 0);
  // Java reads no blocks as no text, where OpenSSL looks for padding.
  if (!isAuthenticated && end === ivLength) return new Uint8Array();
  try {
    if (end < ivLength) throw new RangeError("it is too short");
    const cipher = process
      .getBuiltinModule("node:crypto")
      .createDecipheriv(algorithm, key, input.subarray(0, ivLength)) as DecipherGCM;
    if (isAuthenticated) cipher.setAAD(extraData).setAuthTag(input.subarray(end));
    return Buffer.concat([cipher.update(input.subarray(ivLength, end)), cipher.final()]);
  } catch (cause) {
    const message = `The value cannot be decrypted with this key and mode: ${messageOf(cause)}.`;
    throw new SparkError("INVALID_PARAMETER_VALUE.AES_CRYPTO_ERROR", message, { cause });
  }
}

const text = (value: string) => literal(value, StringType);
const DECRYPTION = {
  params: [BinaryType, BinaryType, StringType, StringType, BinaryType],
  defaults: ["GCM", "DEFAULT", ""].map(text),
};

export const aes: readonly FunctionDefinition[] = [
  scalar({
    name: "aes_encrypt",
    params: [...DECRYPTION.params, BinaryType],
    defaults: [...DECRYPTION.defaults, text("")],
    returns: BinaryType,
    nullable: true,
    nondeterministic: true,
    kernel: () => encrypt,
  }),
  scalar({ name: "aes_decrypt", ...DECRYPTION, returns: BinaryType, nullable: true, kernel: () => decrypt }),
  macro({
    name: "try_aes_decrypt",
    ...DECRYPTION,
    expand: (call) => tryOrNull(call.invoke("aes_decrypt", ...call.args)),
  }),
];

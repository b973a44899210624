// What a seller fixes before they see a menu: their cost or, under the sealed protocol, their cost and record.

const encoder = new TextEncoder();

function hex(bytes) {
  return [...new Uint8Array(bytes)].map(byte => byte.toString(16).padStart(2, '0')).join('');
}

const netstring = text => `${encoder.encode(text).length}:${text},`;

export const newSalt = () => hex(crypto.getRandomValues(new Uint8Array(16)));

/** @param cells The record's values in the order of its columns, with null for a missing one. */
export async function commitmentUnder(protocol, cost, salt, cells) {
  const sealed = [cost, salt, ...cells].map(text => netstring(text ?? '')).join('');
  const text = protocol === 'sealed' ? sealed : `${cost}:${salt}`;
  return hex(await crypto.subtle.digest('SHA-256', encoder.encode(text)));
}

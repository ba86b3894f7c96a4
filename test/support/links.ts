import { deflateSync } from 'node:zlib';

/** Packs a link as docs/formats.md says, with Node's zlib and none of the app's checks. */
export const packByHand = (content, version = 1) =>
  `${version}/${deflateSync(typeof content === 'string' ? content : JSON.stringify(content)).toString('base64url')}`;

/** A source that carries its rows. `columns` maps each name to its type and texts. */
export const embedded = (name, columns) => ({
  name,
  columns: Object.entries(columns).map(([name, [type]]) => ({ name, type })),
  rowCount: Object.values(columns)[0].length - 1,
  fingerprint: '',
  values: Object.values(columns).map(([, ...texts]) => texts),
});

/** A digest of the source that this build was made from. */
declare const BUILD_ID: string;

declare module 'virtual:duckdb-wasm' {
  const url: string;
  export default url;
}

declare module 'plotly.js-cartesian-dist-min' {
  import * as Plotly from 'plotly.js';
  export default Plotly;
}

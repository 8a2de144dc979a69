declare module 'sql.js/dist/sql-wasm-browser.js' {
  import start from 'sql.js';
  export default start;
}

// The build turns these files into their text.
declare module '*.csv' {
  const text: string;
  export default text;
}
declare module '*.geojson' {
  const text: string;
  export default text;
}
declare module '*.txt' {
  const text: string;
  export default text;
}

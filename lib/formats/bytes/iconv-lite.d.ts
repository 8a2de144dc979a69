declare module 'iconv-lite/encodings/sbcs-data-generated.js' {
  /** By name, such as `cp850`: the characters of a code page's bytes, or of those from 128 up. Others are aliases. */
  const codePages: Record<string, { chars?: string } | undefined>;
  export default codePages;
}

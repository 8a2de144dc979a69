declare module 'saxen' {
  type Context = () => { line: number };
  interface Events {
    openTag(name: string, attributes: () => Record<string, string>, decode: unknown, empty: boolean, at: Context): void;
    closeTag(name: string): void;
    text(raw: string): void;
    cdata(text: string): void;
    attention(raw: string, decode: unknown, at: Context): void;
    error(error: Error, at: Context): void;
  }
  export class Parser {
    on<Name extends keyof Events>(name: Name, listener: Events[Name]): this;
    write(xml: string): this;
    end(): void;
  }
}

/** The little of the WebAssembly interface that is used. TypeScript declares it only with the DOM. */

export interface Memory {
  readonly buffer: ArrayBuffer;
  grow(pages: number): number;
}

interface Engine {
  Memory: new (limits: { initial: number }) => Memory;
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { readonly exports: unknown };
  RuntimeError: new () => Error;
}

export const engine = (globalThis as unknown as { WebAssembly: Engine }).WebAssembly;

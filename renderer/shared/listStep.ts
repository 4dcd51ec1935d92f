/** How many rows a key moves the choice in a list box. Undefined for any other key. */
export function listStep(key: string, pageRows: number): number | undefined {
  const steps: Record<string, number> = {
    ArrowUp: -1,
    ArrowDown: 1,
    PageUp: -pageRows,
    PageDown: pageRows,
    Home: -Infinity,
    End: Infinity,
  };
  return steps[key];
}

/** The printer's scale, `----+----1----+----2`, in which a digit counts tens of columns. */
export function columnScale(columns: number): string {
  const tens = Array.from({ length: Math.ceil(columns / 10) }, (_, ten) => (ten + 1) % 10);
  return tens
    .map((ten) => `----+----${ten}`)
    .join('')
    .slice(0, columns);
}

/** SINTRAN's names for the host's files, and the host's for SINTRAN's. */

export const NAME_PATTERN = '[A-Za-z0-9][A-Za-z0-9\\-]{0,15}(:[A-Za-z0-9]{1,4})?';
export const NAME_RULE = 'Up to 16 letters, digits and hyphens, then perhaps a colon and a type.';

/** `my prog.f` becomes `MY-PROG`. The NORD adds the type when it has seen the bytes. */
export function nordName(hostFile: string): string {
  const stem = hostFile.replace(/\.[^.]*$/, '').toUpperCase();
  return (
    stem
      .match(/[A-Z0-9]+/g)
      ?.join('-')
      .slice(0, 16) ?? 'FILE'
  );
}

export const hostName = (name: string): string => name.toLowerCase().replace(':', '.');

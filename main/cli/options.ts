import { InvalidArgumentError, Option } from 'commander';

export function dataOption(description: string): Option {
  return new Option('--data <dir>', description).argParser((directory) => {
    // An unset shell variable must not turn into a throw-away installation, or one in this folder.
    if (directory === '') throw new InvalidArgumentError('It must name a folder.');
    return directory;
  });
}

/** An option that takes one of a few words in either case, and 37 or cp037 for 037. */
export function choice(flags: string, description: string, words: readonly string[]): Option {
  const plain = (text: string) => text.toUpperCase().replace(/^(CP|IBM)?-?0*/, '');
  return new Option(flags, description).choices(words).argParser((text) => {
    const word = words.find((candidate) => plain(candidate) === plain(text));
    if (word) return word;
    throw new InvalidArgumentError(`It must be one of ${words.join(', ')}.`);
  });
}

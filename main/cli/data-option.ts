import { InvalidArgumentError, Option } from 'commander';

export function dataOption(description: string): Option {
  return new Option('--data <dir>', description).argParser((directory) => {
    // An unset shell variable must not turn into a throw-away installation, or one in this folder.
    if (directory === '') throw new InvalidArgumentError('It must name a folder.');
    return directory;
  });
}

import type { MenuEntry } from '../../ui/Menu';

interface Command extends MenuEntry {
  detail?: string;
  synonyms?: string[];
}

export interface CommandGroup {
  title: string;
  /** What finds the whole group, if not its title. */
  keywords?: string;
  commands: Command[];
}

const wordsOf = (text: string): string[] => text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];

/** The commands in which each typed word starts a word. Those that match by their label come first. */
export function searchCommands(groups: CommandGroup[], typed: string): CommandGroup[] {
  const wanted = wordsOf(typed);
  const hitsIn = (text: string) =>
    wanted.filter((start) => wordsOf(text).some((word) => word.startsWith(start))).length;
  const byLabel = (a: Command, b: Command) => hitsIn(b.label) - hitsIn(a.label);
  return groups
    .map(({ title, keywords = title, commands }) => ({
      title,
      commands: commands
        .filter(
          ({ label, detail = '', synonyms = [] }) =>
            hitsIn([keywords, label, detail, ...synonyms].join(' ')) === wanted.length,
        )
        .sort(byLabel),
    }))
    .filter(({ commands }) => commands.length > 0)
    .sort((a, b) => byLabel(a.commands[0]!, b.commands[0]!));
}

import type { Helper } from './helper';

/** A `Helper`, on this thread or behind Comlink. */
export type Member = {
  [Name in keyof Helper]: Helper[Name] extends (...inputs: infer Inputs) => infer Result
    ? (...inputs: Inputs) => Promise<Awaited<Result>> | Result
    : never;
};

/** Those who share a fit. Its result must not depend on how many they are. */
export type Team = readonly Member[];

/** Asks every member at once. */
export function askAll<T>(team: Team, ask: (member: Member, index: number) => T | Promise<T>): Promise<T[]> {
  return Promise.all(team.map(async (member, index) => ask(member, index)));
}

/** As many members as have `least` rows each: below that, messages cost more than they save. */
export function membersFor(team: Team, rows: number, least: number): Team {
  return team.slice(0, Math.max(1, Math.floor(rows / least)));
}

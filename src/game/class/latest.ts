const GAMES = 2;

/** Everyone who is in one of the latest games, however many share the tablet. `players` are in the order that they joined. */
export function inLatestGames<Player>(players: readonly Player[], gameOf: (player: Player) => unknown): Player[] {
  const latest = [...new Set(players.map(gameOf).toReversed())].slice(0, GAMES);
  return players.filter((player) => latest.includes(gameOf(player)));
}

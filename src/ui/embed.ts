/** The compact view for other people's pages. It neither reads nor writes saved projects. */
export const IS_EMBEDDED = new URLSearchParams(location.search).has("embed");

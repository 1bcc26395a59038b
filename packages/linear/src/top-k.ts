/**
 * The places of the `count` highest values, highest first; of equal values, the earlier. With
 * `above`, only values over it are taken. It is quicker than sorting when `count` is small.
 */
export function topK(
  values: ArrayLike<number>,
  count: number,
  { above }: { above?: number } = {},
): number[] {
  const places: number[] = [];
  for (let at = 0; at < values.length && count > 0; at++) {
    const value = values[at];
    if (above !== undefined && value <= above) continue;
    if (places.length >= count) {
      if (value <= values[places[places.length - 1]]) continue;
      places.pop();
    }
    let rank = places.length;
    for (; rank > 0 && values[places[rank - 1]] < value; rank--) places[rank] = places[rank - 1];
    places[rank] = at;
  }
  return places;
}

// The jobs that the page offers to send.

function cutList() {
  return {
    binTypes: [{ id: "6 m bar", capacity: 6000, cost: 75 }, { id: "4 m bar", capacity: 4000, cost: 52 }],
    kerf: 3,
    items: [
      { id: "jamb", size: 2150, quantity: 14 },
      { id: "head", size: 1240, quantity: 22 },
      { id: "sill", size: 880, quantity: 17 },
      { id: "glazing bar", size: 465, quantity: 30 },
    ],
  };
}

/** Parcels onto vans, within five limits: it improves for a while, and is too hard to be proven. */
function longSearch() {
  let state = 1;
  const share = () => 100 + ((state = (state * 48271) % 2147483647) % 400);
  return {
    timeBudgetMs: Math.min(60000, list.maxBudgetMs),
    binTypes: [{ id: "van", capacity: 1000, limits: { volume: 1000, floor: 1000, value: 1000, minutes: 1000 } }],
    items: Array.from({ length: 1000 }, () => ({
      size: share(),
      uses: { volume: share(), floor: share(), value: share(), minutes: share() },
    })),
  };
}

/** Makes a function that calls `act` at once, and then at most once in `ms`. The last call is never lost. */
export function throttle(act: () => void, ms: number): () => void {
  let [isResting, isOwed] = [false, false];
  const call = () => {
    isOwed = isResting;
    if (isResting) return;
    isResting = true;
    setTimeout(() => {
      isResting = false;
      if (isOwed) call();
    }, ms);
    act();
  };
  return call;
}

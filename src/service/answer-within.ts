/** What `answer` resolves to, or `otherwise` if it rejects or takes longer than `ms`. */
export function answerWithin<T>(ms: number, answer: Promise<T>, otherwise: T): Promise<T> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, ms, otherwise);
    void answer.then(resolve, () => resolve(otherwise)).finally(() => clearTimeout(timer));
  });
}

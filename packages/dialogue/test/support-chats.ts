const exchange = (question, answer) => [
  { role: "user", text: question },
  { role: "assistant", text: answer },
];

export const ANSWERS = {
  card: "A new card takes 5 days to arrive.",
  refund: "Shall I refund the payment?",
  password: "Shall I send a link to reset your password?",
  refunded: "The money is on its way back.",
  sent: "The link is in your inbox.",
};

/** What "yes please" is answered with depends on the question before it. */
export const supportChats = [
  ...["where is my card", "my card never came", "the card is late"].map((text) =>
    exchange(text, ANSWERS.card),
  ),
  ...["I want a refund", "refund my order", "give my money back"].map((text) => [
    ...exchange(text, ANSWERS.refund),
    ...exchange("yes please", ANSWERS.refunded),
  ]),
  ...["I forgot my password", "my password fails", "I cannot log in"].map((text) => [
    ...exchange(text, ANSWERS.password),
    ...exchange("yes please", ANSWERS.sent),
  ]),
].map((turns) => ({ turns }));

export const chatOf = (...texts) => ({
  turns: texts.map((text, at) => ({ role: at % 2 ? "assistant" : "user", text })),
});

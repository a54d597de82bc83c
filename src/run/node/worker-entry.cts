// What Piscina loads. It would load an ES module with require(), and a thread that is stopped in the middle of that
// can hang or abort the whole process. import() is safe to stop.
const worker = import("./worker.js");

module.exports = async (task: unknown): Promise<unknown> => (await worker).default(task);

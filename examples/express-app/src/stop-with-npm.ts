// `npm start` runs the blog through a shell. When npm is told to stop, it passes the signal to that shell, and some
// shells end without passing it on. The blog would then keep its port, so it stops when its parent is gone.
if (process.env.npm_lifecycle_event === 'start') {
  const parent = process.ppid;
  setInterval(() => {
    if (process.ppid !== parent) process.exit();
  }, 50).unref();
}

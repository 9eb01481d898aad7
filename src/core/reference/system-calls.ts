// What Linux's system calls do, and what their arguments are. The emulator's table has the numbers.
const CALLS = `
read(descriptor, buffer, count) Reads up to count bytes, and gives how many came: 0 at the end.
write(descriptor, buffer, count) Writes up to count bytes, and gives how many went.
readv(descriptor, buffers, count) Reads into several buffers.
writev(descriptor, buffers, count) Writes from several buffers.
open(path, flags, mode) Opens a file, and gives its descriptor.
openat(folder, path, flags, mode) Opens a file in a folder, and gives its descriptor.
creat(path, mode) Makes or empties a file, and opens it for writing.
close(descriptor) Closes a descriptor.
lseek(descriptor, offset, whence) Moves the position in a file.
stat(path, status) Describes a file.
fstat(descriptor, status) Describes an open file.
access(path, mode) Tests whether a file may be used.
unlink(path) Removes a file's name.
rename(old path, new path) Renames a file.
mkdir(path, mode) Makes a folder.
rmdir(path) Removes an empty folder.
chdir(path) Changes the working folder.
getcwd(buffer, size) Gives the path of the working folder.
dup(descriptor) Copies a descriptor.
dup2(descriptor, new descriptor) Copies a descriptor to a given number.
pipe(descriptors) Makes a pipe, and stores its two ends.
ioctl(descriptor, request, argument) Controls a device, such as a terminal.
poll(entries, count, milliseconds) Waits until one of some descriptors is ready.
brk(address) Moves the end of the heap, and gives where it is.
mmap(address, length, protection, flags, descriptor, offset) Maps memory or a file.
mmap2(address, length, protection, flags, descriptor, page) Maps memory or a file.
munmap(address, length) Unmaps memory.
mprotect(address, length, protection) Sets whether memory may be read, written and executed.
exit(status) Ends the thread, and with its last thread the program. It does not return.
exit_group(status) Ends the program with all its threads. It does not return.
fork() Copies the process. It gives 0 in the child, and the child's id in the parent.
execve(path, arguments, environment) Replaces the program with another.
wait4(process, status, options, usage) Waits for a child to end.
getpid() Gives the id of the process.
getuid() Gives the id of the user.
kill(process, signal) Sends a signal.
rt_sigaction(signal, action, old action, mask size) Sets the handler of a signal.
rt_sigprocmask(how, mask, old mask, mask size) Blocks or unblocks signals.
rt_sigreturn() Resumes what a signal interrupted.
alarm(seconds) Asks for SIGALRM after a time.
pause() Waits for a signal.
nanosleep(duration, remainder) Sleeps for a time.
time(result) Gives the seconds since 1970.
gettimeofday(time, zone) Stores the time in seconds and microseconds.
clock_gettime(clock, time) Stores a clock's time in seconds and nanoseconds.
getrandom(buffer, count, flags) Fills a buffer with random bytes.
socket(domain, type, protocol) Makes a socket.
connect(socket, address, length) Connects a socket.
bind(socket, address, length) Gives a socket its address.
listen(socket, backlog) Lets a socket take connections.
accept(socket, address, length) Waits for a connection.
`;

interface CallSummary {
  readonly parameters: readonly string[];
  readonly description: string;
}

export function summariseCall(name: string): CallSummary | undefined {
  const match = new RegExp(`^${name}\\((.*?)\\) (.*)`, "m").exec(CALLS);
  return match ? { parameters: match[1].split(", ").filter(Boolean), description: match[2] } : undefined;
}

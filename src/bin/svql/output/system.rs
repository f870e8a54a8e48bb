//! Two failures that Rust's runtime would hide or abort on: a closed standard stream, and lack of
//! memory.

use std::alloc::{GlobalAlloc, Layout, System};
use std::io;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

#[derive(Clone, Copy)]
pub enum Stream {
    Input = 0,
    Output = 1,
}

static IS_CLOSED: [AtomicBool; 2] = [AtomicBool::new(false), AtomicBool::new(false)];
static WANTS_JSON: AtomicBool = AtomicBool::new(false);

/// It must run before `main`, by when the runtime has put `/dev/null` in a closed stream's place.
#[cfg(unix)]
#[used]
#[cfg_attr(target_vendor = "apple", unsafe(link_section = "__DATA,__mod_init_func"))]
#[cfg_attr(not(target_vendor = "apple"), unsafe(link_section = ".init_array"))]
static NOTE_CLOSED_STREAMS: extern "C" fn() = {
    extern "C" fn note() {
        for (stream, wrong_way) in
            [(Stream::Input, libc::O_WRONLY), (Stream::Output, libc::O_RDONLY)]
        {
            // SAFETY: it only asks about a descriptor.
            let mode = unsafe { libc::fcntl(stream as i32, libc::F_GETFL) };
            IS_CLOSED[stream as usize]
                .store(mode < 0 || mode & libc::O_ACCMODE == wrong_way, Relaxed);
        }
    }
    note
};

pub fn check_open(stream: Stream) -> io::Result<()> {
    #[cfg(windows)]
    {
        use std::os::windows::io::AsRawHandle;
        let handles = [io::stdin().as_raw_handle(), io::stdout().as_raw_handle()];
        IS_CLOSED[stream as usize].store(handles[stream as usize].is_null(), Relaxed);
    }
    if IS_CLOSED[stream as usize].load(Relaxed) {
        return Err(io::Error::other("it is closed"));
    }
    Ok(())
}

/// Standard input as a file, on the systems where that is plain.
pub fn input_as_file() -> Option<std::fs::File> {
    #[cfg(unix)]
    return std::os::fd::AsFd::as_fd(&io::stdin()).try_clone_to_owned().ok().map(Into::into);
    #[cfg(not(unix))]
    None
}

pub fn report_lack_of_memory_as_json(as_json: bool) {
    WANTS_JSON.store(as_json, Relaxed);
}

/// The system's allocator, but a failure ends the command as any other error does.
struct OrExit;

#[global_allocator]
static ALLOCATOR: OrExit = OrExit;

fn or_exit(memory: *mut u8) -> *mut u8 {
    if memory.is_null() {
        // SAFETY: each text is written with its length. Rust's own streams might allocate.
        unsafe {
            let write = |to, text: &str| libc::write(to, text.as_ptr().cast(), text.len() as _);
            write(2, "svql: there is not enough memory\n");
            if WANTS_JSON.load(Relaxed) {
                write(1, "{\"error\":{\"message\":\"there is not enough memory\"}}\n");
            }
            libc::_exit(super::TROUBLE.into());
        }
    }
    memory
}

// SAFETY: every call is passed on to the system's allocator.
#[allow(clippy::undocumented_unsafe_blocks)]
unsafe impl GlobalAlloc for OrExit {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        or_exit(unsafe { System.alloc(layout) })
    }

    unsafe fn realloc(&self, memory: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        or_exit(unsafe { System.realloc(memory, layout, size) })
    }

    unsafe fn dealloc(&self, memory: *mut u8, layout: Layout) {
        unsafe { System.dealloc(memory, layout) }
    }
}

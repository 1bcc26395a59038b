//! Open MPI's collectives. The library is opened by `mpi_start`, so nothing links to it.

use super::arrays::{refuse, Bytes, Floats};
use libloading::os::unix::{Library, RTLD_GLOBAL, RTLD_NOW};
use napi::bindgen_prelude::Buffer;
use napi::{Error, Result};
use napi_derive::napi;
use std::cell::Cell;
use std::ffi::{c_char, c_int, c_void, CStr};
use std::ptr::{from_ref, null_mut};

/// Open MPI 3, 4 and 5 share this interface.
const LIBRARY: &str = if cfg!(target_os = "macos") {
    "libmpi.40.dylib"
} else {
    "libmpi.so.40"
};
const IN_PLACE: Data = std::ptr::without_provenance(1);
const THREAD_FUNNELED: c_int = 1;
const MAX_ERROR_STRING: usize = 256;
/// Open MPI allocates as much again for a sum, and counts in 32 bits.
const FLOATS_AT_ONCE: usize = 1 << 22;

/// In Open MPI, a communicator, type or operation is the address of a global.
type Handle = *mut c_void;
type Data = *const c_void;
type Counts = *const c_int;

#[derive(Clone, Copy)]
struct Mpi {
    size: usize,
    world: Handle,
    byte: Handle,
    int: Handle,
    float: Handle,
    sum: Handle,
    all_reduce: unsafe extern "C" fn(Data, *mut f32, c_int, Handle, Handle, Handle) -> c_int,
    all_gather:
        unsafe extern "C" fn(Data, c_int, Handle, *mut c_int, c_int, Handle, Handle) -> c_int,
    all_gather_v:
        unsafe extern "C" fn(Data, c_int, Handle, *mut u8, Counts, Counts, Handle, Handle) -> c_int,
    error_string: unsafe extern "C" fn(c_int, *mut c_char, *mut c_int) -> c_int,
    finalize: unsafe extern "C" fn() -> c_int,
}

thread_local! {
    /// Only the thread that started MPI may call it.
    static RUNNING: Cell<Option<Mpi>> = const { Cell::new(None) };
}

impl Mpi {
    fn running() -> Result<Self> {
        RUNNING
            .get()
            .map_or_else(|| refuse("MPI is not running".into()), Ok)
    }

    fn check(&self, code: c_int) -> Result<()> {
        if code == 0 {
            return Ok(());
        }
        let mut text = [0; MAX_ERROR_STRING + 1];
        let reason = unsafe {
            (self.error_string)(code, text.as_mut_ptr(), &mut 0);
            CStr::from_ptr(text.as_ptr())
        };
        Err(Error::from_reason(reason.to_string_lossy()))
    }
}

fn unloadable(error: libloading::Error) -> Error {
    let cause = std::error::Error::source(&error).map(ToString::to_string);
    Error::from_reason(cause.unwrap_or_else(|| error.to_string()))
}

/// `T` must be the pointer type that `mpi.h` gives the symbol.
unsafe fn symbol<T: Copy>(library: &Library, name: &str) -> Result<T> {
    Ok(*library.get::<T>(name).map_err(unloadable)?)
}

/// Joins the job that `mpirun` started, and returns this process's rank and the number of ranks.
#[napi(catch_unwind)]
pub fn mpi_start() -> Result<Vec<i32>> {
    type Flag = unsafe extern "C" fn(*mut c_int) -> c_int;
    type Start = unsafe extern "C" fn(*mut c_int, *mut c_void, c_int, *mut c_int) -> c_int;
    type Query = unsafe extern "C" fn(Handle, *mut c_int) -> c_int;
    type Setter = unsafe extern "C" fn(Handle, Handle) -> c_int;
    unsafe {
        // Global, because its plug-ins look for its symbols. It is never closed.
        let library = Library::open(Some(LIBRARY), RTLD_NOW | RTLD_GLOBAL).map_err(unloadable)?;
        let library: &Library = Box::leak(Box::new(library));
        let mut mpi = Mpi {
            size: 0,
            world: symbol(library, "ompi_mpi_comm_world")?,
            byte: symbol(library, "ompi_mpi_byte")?,
            int: symbol(library, "ompi_mpi_int")?,
            float: symbol(library, "ompi_mpi_float")?,
            sum: symbol(library, "ompi_mpi_op_sum")?,
            all_reduce: symbol(library, "MPI_Allreduce")?,
            all_gather: symbol(library, "MPI_Allgather")?,
            all_gather_v: symbol(library, "MPI_Allgatherv")?,
            error_string: symbol(library, "MPI_Error_string")?,
            finalize: symbol(library, "MPI_Finalize")?,
        };
        let (mut started, mut rank, mut size) = (0, 0, 0);
        mpi.check(symbol::<Flag>(library, "MPI_Initialized")?(&mut started))?;
        if started != 0 {
            return refuse("this process has started MPI before".into());
        }
        let start: Start = symbol(library, "MPI_Init_thread")?;
        mpi.check(start(null_mut(), null_mut(), THREAD_FUNNELED, &mut 0))?;
        // By default, an error would abort the process.
        let handle_errors: Setter = symbol(library, "MPI_Comm_set_errhandler")?;
        let by_returning = symbol(library, "ompi_mpi_errors_return")?;
        mpi.check(handle_errors(mpi.world, by_returning))?;
        for (name, answer) in [("MPI_Comm_rank", &mut rank), ("MPI_Comm_size", &mut size)] {
            mpi.check(symbol::<Query>(library, name)?(mpi.world, answer))?;
        }
        mpi.size = size as usize;
        RUNNING.set(Some(mpi));
        Ok(vec![rank, size])
    }
}

/// Replaces the values by their sums over all ranks, which must give equally many.
#[napi(catch_unwind)]
pub fn mpi_sum(values: Floats) -> Result<()> {
    let mpi = Mpi::running()?;
    for start in (0..values.length).step_by(FLOATS_AT_ONCE) {
        let count = FLOATS_AT_ONCE.min(values.length - start) as c_int;
        mpi.check(unsafe {
            let part = values.whole().add(start);
            (mpi.all_reduce)(IN_PLACE, part, count, mpi.float, mpi.sum, mpi.world)
        })?;
    }
    Ok(())
}

/// The message of each rank.
#[napi(catch_unwind)]
pub fn mpi_gather(message: Bytes) -> Result<Vec<Buffer>> {
    let mpi = Mpi::running()?;
    let (byte, int, world) = (mpi.byte, mpi.int, mpi.world);
    // Too long a message is refused below, by all ranks alike.
    let length = c_int::try_from(message.length).unwrap_or(c_int::MAX);
    let mut lengths = vec![0; mpi.size];
    let own = from_ref(&length).cast();
    mpi.check(unsafe { (mpi.all_gather)(own, 1, int, lengths.as_mut_ptr(), 1, int, world) })?;
    let mut edges: Vec<c_int> = vec![0];
    for (rank, &length) in lengths.iter().enumerate() {
        edges.push(edges[rank].saturating_add(length));
    }
    if edges[mpi.size] == c_int::MAX {
        return refuse("the ranks' messages must total less than 2 GiB".into());
    }
    let mut all = vec![0; edges[mpi.size] as usize];
    let (own, out) = (message.whole().cast_const().cast(), all.as_mut_ptr());
    let (counts, starts) = (lengths.as_ptr(), edges.as_ptr());
    mpi.check(unsafe { (mpi.all_gather_v)(own, length, byte, out, counts, starts, byte, world) })?;
    let message_at = |edge: &[c_int]| all[edge[0] as usize..edge[1] as usize].to_vec().into();
    Ok(edges.windows(2).map(message_at).collect())
}

/// Waits until every rank has called it. MPI cannot be started again.
#[napi(catch_unwind)]
pub fn mpi_finish() -> Result<()> {
    let mpi = Mpi::running()?;
    RUNNING.set(None);
    mpi.check(unsafe { (mpi.finalize)() })
}

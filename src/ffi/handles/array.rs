//! What an array owns: its elements, its own list of them, and its views.
//!
//! Readers on many threads share an array. Whoever changes it has sole use of it and of its views,
//! and that promise is what makes each `unsafe fn` here sound.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::cell::{Cell, UnsafeCell};
use core::ptr::{self, NonNull};
use core::sync::atomic::AtomicBool;
use core::sync::atomic::Ordering::{Acquire, Release};

use super::draft::Draft;
use super::version::Lender;
use super::{HSemverVersion, HSemverVersions, SemverVersionObject, SemverVersionsObject};
use crate::ffi::boundary::try_box;
use crate::list::elements::Elements;
use crate::list::texts::Texts;
use crate::list::{Index, Versions};
use crate::memory::{self, Fallible};
use crate::platform::{Count, Lock, Locked};
use crate::version::find::Found;
use crate::version::reader::VersionReader;
use crate::{Flags, Order, Version};

/// The most slots that the spare view keeps room for between uses.
const MOST_SPARE_SLOTS: usize = 128;

type Element = UnsafeCell<SemverVersionObject>;

pub(crate) struct Array {
    lender: Lender,
    /// Lets a list tell whether its index still holds.
    edits: Cell<Count>,
    elements: UnsafeCell<Elements<Element>>,
    /// Only with `KEEP_TEXT`.
    texts: UnsafeCell<Option<Box<Texts>>>,
    list: SemverVersionsObject,
    /// A resolver disposes each view before it makes the next, and this one takes no allocation.
    spare_view: SemverVersionsObject,
    is_spare_taken: AtomicBool,
    /// The first of the other views. The lock also guards the refresh of any list's index.
    boxed_views: Lock<*mut BoxedView>,
}

/// A view in a doubly linked list, which it can leave at once.
#[repr(C)]
pub(super) struct BoxedView {
    view: SemverVersionsObject,
    previous: *mut BoxedView,
    next: *mut BoxedView,
}

/// The elements of a new array while they are added.
pub(crate) struct Loader {
    elements: Vec<Element>,
    lender: Option<NonNull<Lender>>,
    texts: Option<Box<Texts>>,
}

impl Loader {
    /// Adds an element for each of `entries`. It is inlined, so that a caller whose flags lack
    /// `FIND` does not link finding.
    #[inline(always)]
    pub fn read<'a>(
        &mut self,
        entries: impl Iterator<Item = &'a [u8]>,
        flags: Flags,
    ) -> Fallible<()> {
        if flags.contains(Flags::KEEP_TEXT) {
            // SAFETY: it was just boxed.
            self.texts = Some(unsafe { Box::from_raw(try_box(|_| Texts::default())?) });
        }
        for entry in entries {
            let mut reader = VersionReader::start(entry, flags);
            match reader.as_ref().and_then(VersionReader::bare) {
                Some(version) => self.push(version.into()),
                None => match reader.as_mut().and_then(|reader| reader.version(flags)) {
                    Some(version) => self.push(version?.into()),
                    None => self.push_refused(entry, flags)?,
                },
            }
            self.texts.as_mut().map_or(Ok(()), |texts| texts.push(entry))?;
        }
        self.texts.as_mut().map_or(Ok(()), |texts| texts.trim())
    }

    /// What [`Draft::refused`] gives. In a list of tags this is the common case, so a version that
    /// is found goes straight to its place.
    #[inline(always)]
    fn push_refused(&mut self, entry: &[u8], flags: Flags) -> Fallible<()> {
        if !flags.contains(Flags::FIND) {
            self.push(Draft::faulty(entry, flags)?.0);
            return Ok(());
        }
        let mut found = Found::new();
        if found.read(entry, flags).is_err() {
            self.push(Draft::refused(entry, flags)?.0);
        } else if let Some(version) = found.bare() {
            self.push(version.into());
        } else {
            self.push(found.to_version(flags)?.into());
        }
        Ok(())
    }

    /// Must stay within the capacity that the array was made with.
    pub fn push(&mut self, draft: Draft) {
        assert!(self.elements.len() < self.elements.capacity());
        self.elements.push(SemverVersionObject { draft, lender: self.lender }.into());
    }
}

fn draft_in(element: &Element) -> &Draft {
    // SAFETY: no element is edited while its array is read.
    &unsafe { &*element.get() }.draft
}

impl Versions for Array {
    fn version(&self, id: usize) -> Option<&Version> {
        draft_in(self.elements().get(id)).valid()
    }

    fn valid(&self, id: usize) -> &Version {
        draft_in(self.elements().get(id)).as_is()
    }
}

impl Array {
    /// A new array of up to `capacity` elements, which `load` adds.
    pub fn create(
        capacity: usize,
        order: Option<Order>,
        load: impl FnOnce(&mut Loader) -> Fallible<()>,
    ) -> Fallible<HSemverVersions> {
        let array = try_box(|array| Self {
            lender: Lender::Array(array),
            edits: Cell::new(0),
            elements: Elements::new(Vec::new()).into(),
            texts: None.into(),
            list: SemverVersionsObject::empty(array),
            spare_view: SemverVersionsObject::empty(array),
            is_spare_taken: AtomicBool::new(false),
            boxed_views: Lock::new(ptr::null_mut()),
        })?;
        // SAFETY: the array has its lasting address, and no other user until it is returned.
        unsafe {
            let filled = (*array).fill(capacity, order, load);
            filled.map(|()| &raw mut (*array).list).inspect_err(|_| drop(Box::from_raw(array)))
        }
    }

    /// A new array with the same elements and texts, in the order of `index`, which must be fresh.
    pub(super) fn try_clone(&self, index: Index) -> Fallible<HSemverVersions> {
        let copy = Self::create(index.len(), None, |loader| {
            for id in 0..index.len() {
                loader.push(draft_in(self.elements().get(id)).try_clone()?);
            }
            // SAFETY: no element is edited while its array is read.
            if let Some(texts) = unsafe { &*self.texts.get() } {
                let texts = texts.try_clone()?;
                // SAFETY: it was just boxed.
                loader.texts = Some(unsafe { Box::from_raw(try_box(|_| texts)?) });
            }
            Ok(())
        })?;
        // SAFETY: the copy has no other user yet.
        unsafe { *(*copy).index_mut() = index };
        Ok(copy)
    }

    unsafe fn fill(
        &self,
        capacity: usize,
        order: Option<Order>,
        load: impl FnOnce(&mut Loader) -> Fallible<()>,
    ) -> Fallible<()> {
        let lender = Some(NonNull::from(&self.lender));
        let mut loader = Loader { elements: memory::with_capacity(capacity)?, lender, texts: None };
        load(&mut loader)?;
        memory::trim(&mut loader.elements)?;
        // SAFETY: the caller has sole use.
        unsafe {
            *self.elements.get() = Elements::new(loader.elements);
            *self.texts.get() = loader.texts;
            let given = self.elements().initial().iter().map(|element| draft_in(element).valid());
            *self.list.index_mut() = Index::of(given, self, order)?;
        }
        Ok(())
    }

    fn elements(&self) -> &Elements<Element> {
        // SAFETY: nothing is appended while the array is read.
        unsafe { &*self.elements.get() }
    }

    pub(super) fn handle(&self, id: usize) -> HSemverVersion {
        self.elements().get(id).get()
    }

    pub(super) fn edits(&self) -> Count {
        self.edits.get()
    }

    /// An element's id is its place as given.
    pub(crate) fn id_of(&self, element: HSemverVersion) -> Option<usize> {
        self.elements().id_of(element.cast())
    }

    /// The bytes from the start of the element's terminated text on.
    pub(crate) fn text_of(&self, element: HSemverVersion) -> Option<&[u8]> {
        // SAFETY: no element is edited while its array is read.
        unsafe { &*self.texts.get() }.as_ref()?.get(self.id_of(element)?)
    }

    pub(super) unsafe fn note_edit(&self, element: HSemverVersion) {
        self.edits.set(self.edits().wrapping_add(1));
        // SAFETY: the caller has sole use.
        if let Some(texts) = unsafe { &mut *self.texts.get() } {
            self.id_of(element).inspect(|&id| texts.forget(id));
        }
    }

    pub(super) fn lock(&self) -> Locked<'_, *mut BoxedView> {
        self.boxed_views.lock()
    }

    pub(super) fn is_own(&self, list: *const SemverVersionsObject) -> bool {
        ptr::eq(list, &self.list)
    }

    /// If it fails, nothing changes.
    pub(super) unsafe fn append(&self, draft: Draft) -> Fallible<HSemverVersion> {
        // SAFETY: the caller has sole use, and each borrow ends before the next.
        unsafe {
            let index = self.list.index_mut();
            index.reserve_one()?;
            let elements = &mut *self.elements.get();
            elements.reserve_one()?;
            elements
                .push(SemverVersionObject { draft, lender: Some((&self.lender).into()) }.into());
            index.push(self);
            Ok(self.handle(index.len() - 1))
        }
    }

    /// A new view with no elements, which is this thread's alone until it gives it away.
    #[inline]
    pub(super) fn add_view(&self) -> Fallible<HSemverVersions> {
        if !self.is_spare_taken.swap(true, Acquire) {
            Ok(ptr::from_ref(&self.spare_view).cast_mut())
        } else {
            self.add_boxed_view()
        }
    }

    fn add_boxed_view(&self) -> Fallible<HSemverVersions> {
        let (view, none) = (SemverVersionsObject::empty(self.list.array), ptr::null_mut());
        let view = try_box(|_| BoxedView { view, previous: none, next: none })?;
        let mut first = self.lock();
        // SAFETY: every linked view is a live box, whose links are used only under the lock.
        unsafe {
            (*view).next = core::mem::replace(&mut *first, view);
            if !(*view).next.is_null() {
                (*(*view).next).previous = view;
            }
        }
        Ok(view.cast())
    }

    /// Ends an array with its views, or one view. `handle` must be live.
    #[inline]
    pub unsafe fn dispose(handle: HSemverVersions) {
        // SAFETY: the array lives as long as any list of it, and a view's disposer has sole use of
        // that view. Another thread reaches a boxed one only through the links, under the lock.
        unsafe {
            let array = (*handle).array;
            if ptr::eq(handle, &raw const (*array).spare_view) {
                (*handle).index_mut().clear(MOST_SPARE_SLOTS);
                (*array).is_spare_taken.store(false, Release);
            } else if (*array).is_own(handle) {
                drop(Box::from_raw(array));
            } else {
                (*array).unlink(handle.cast());
                drop(Box::from_raw(handle.cast::<BoxedView>()));
            }
        }
    }

    unsafe fn unlink(&self, view: *mut BoxedView) {
        let mut first = self.lock();
        // SAFETY: as in `add_boxed_view`.
        unsafe {
            let (previous, next) = ((*view).previous, (*view).next);
            *if previous.is_null() { &mut *first } else { &mut (*previous).next } = next;
            if !next.is_null() {
                (*next).previous = previous;
            }
        }
    }
}

impl Drop for Array {
    fn drop(&mut self) {
        let mut next = *self.boxed_views.get_mut();
        while !next.is_null() {
            // SAFETY: the array owns the views that are still linked.
            next = unsafe { Box::from_raw(next) }.next;
        }
    }
}

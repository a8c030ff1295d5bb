! Decides when a handle is freed. Private to this file.
!
! Assignment makes a new handle. But Fortran also copies bits without telling the type, in sourced
! allocation and in the compiler's temporaries. So each handle has one owner, known by its address,
! and a bitwise copy only borrows. A borrower that outlives the owner finds it in `graves`.
!
! Two habits of gfortran 12 would leave a variable borrowing from a temporary. In both, the handle
! is left without an owner, and is freed with the first variable that holds it.
! - It does not finalise a function's result, but does deallocate its components, so the claim is
!   one. A result that goes unused has been copied, as by source=.
! - It assigns a type that holds a spline in three steps: it copies the bits, makes the assignment
!   to a temporary, and copies the temporary's bits over the first. So a stand-in is an owner that
!   is never used, and whose source has lost a borrower since the assignment.
module shinai_ownership
  use shinai_c
  use shinai_outcomes
  implicit none
  private
  public :: claim, adopt, copy, release, handle_of, status_of, is_lost, conclude_use

  ! What a claim and its bitwise copies share.
  type :: title
    type(c_ptr) :: owner = c_null_ptr
    integer(c_int64_t) :: birth = 0
    ! Whether the owner itself has been read.
    logical :: is_used = .false.
    ! For a copy: its source's place in `departures`, and what was there at first.
    integer :: source = -1
    integer(c_int64_t) :: departure = 0
  end type title

  type :: claim
    private
    type(c_ptr) :: handle = c_null_ptr
    ! With the handle's address, this names a handle for all time.
    integer(c_int64_t) :: birth = 0
    type(title), pointer :: shared => null()
    logical :: is_surface = .false.
    integer :: status = SHINAI_OK
  contains
    final :: abandon
  end type claim

  ! The address, birth and death of handles freed lately. A new entry replaces the oldest of its row,
  ! so that a collision does not forget a recent one. It needs no lock: a lost entry only forgets one.
  integer, parameter :: grave_rows = 1021, row_length = 8, departure_count = 262139
  integer(c_int64_t), volatile :: graves(3, row_length, 0:grave_rows - 1) = 0
  ! A handle's entry changes whenever one of its borrowers goes.
  integer(c_int64_t), volatile :: departures(0:departure_count - 1) = 0

contains

  ! Makes `held` the owner of `handle`, unless that is null.
  subroutine adopt(held, handle, is_surface, status)
    type(claim), allocatable, target, intent(inout) :: held
    type(c_ptr), intent(in) :: handle
    logical, intent(in) :: is_surface
    integer, intent(in) :: status
    call release(held)
    if (.not. c_associated(handle)) return
    if (.not. allocated(held)) allocate (held)
    held%handle = handle
    held%is_surface = is_surface
    held%status = status
    call system_clock(held%birth)
    do while (is_buried(held))
      held%birth = held%birth + 1
    end do
    allocate (held%shared)
    held%shared = title(c_loc(held), held%birth)
  end subroutine adopt

  ! The old value lives on in `former` until the next assignment: in a(2:3) = a(1:2), gfortran
  ! still reads it through a shallow copy of the array. `from` may be `to`, so it is read first.
  subroutine copy(to, former, from)
    type(claim), allocatable, intent(inout) :: to, former
    type(claim), allocatable, intent(in) :: from
    type(claim), allocatable :: spare
    type(c_ptr) :: handle
    logical :: is_surface, is_stand_in
    integer :: status, source
    handle = c_null_ptr
    is_stand_in = .false.
    source = -1
    is_surface = .false.
    status = SHINAI_OK
    if (.not. is_void(from)) then
      is_surface = from%is_surface
      if (is_surface) then
        status = shinai_surface_copy(handle_of(from), SHINAI_EXTRAPOLATE_DEFAULT, SHINAI_EXTRAPOLATE_DEFAULT, handle)
      else
        status = shinai_curve_copy(handle_of(from), SHINAI_EXTRAPOLATE_DEFAULT, handle)
      end if
      call conclude_use(from, status)
      status = from%status
      source = place_of(from, departure_count)
      ! A type that holds a spline is being assigned to itself.
      if (c_associated(handle_of(to), from%handle)) is_stand_in = .not. is_owner(to)
    end if
    call move_alloc(former, spare)
    call move_alloc(to, former)
    call move_alloc(spare, to)
    call adopt(to, handle, is_surface, status)
    if (source >= 0) then
      to%shared%source = source
      to%shared%departure = merge(-1_c_int64_t, departures(source), is_stand_in)
    end if
    ! That is its last use.
    handle = handle_of(former)
  end subroutine copy

  ! A variable gives up its value. The claim stays allocated, since in a = a gfortran reads it
  ! after the assignment.
  subroutine release(held)
    type(claim), allocatable, target, intent(inout) :: held
    if (.not. allocated(held)) return
    if (is_alive(held)) then
      if (.not. is_owner(held)) then
        call note_departure(held)
        if (has_stand_in(held) .or. .not. c_associated(held%shared%owner)) call destroy(held)
      else if (has_stand_in(held)) then
        held%shared%owner = c_null_ptr
      else
        call destroy(held)
      end if
    end if
    held%handle = c_null_ptr
    held%shared => null()
  end subroutine release

  ! A claim goes without `release`, so it is a temporary's.
  impure elemental subroutine abandon(held)
    type(claim), target, intent(inout) :: held
    if (.not. is_alive(held)) return
    if (is_owner(held)) then
      held%shared%owner = c_null_ptr
      if (held%shared%is_used) call destroy(held)
    else
      call note_departure(held)
    end if
  end subroutine abandon

  subroutine note_departure(held)
    type(claim), intent(in) :: held
    integer(c_int64_t) :: now
    integer :: place
    call system_clock(now)
    place = place_of(held, departure_count)
    departures(place) = max(now, departures(place) + 1)
  end subroutine note_departure

  logical function has_stand_in(held)
    type(claim), intent(in) :: held
    has_stand_in = held%shared%source >= 0 .and. .not. held%shared%is_used
    if (has_stand_in) has_stand_in = departures(held%shared%source) /= held%shared%departure
  end function has_stand_in

  logical function is_owner(held)
    type(claim), target, intent(in) :: held
    is_owner = c_associated(held%shared%owner, c_loc(held))
  end function is_owner

  subroutine destroy(held)
    type(claim), intent(inout) :: held
    integer(c_int64_t) :: now
    integer :: row, oldest
    call system_clock(now)
    row = place_of(held, grave_rows)
    oldest = minloc(graves(3, :, row), dim=1)
    graves(:, oldest, row) = [address_of(held), held%birth, now]
    held%shared%birth = not(held%birth)
    deallocate (held%shared)
    if (held%is_surface) then
      call shinai_surface_free(held%handle)
    else
      call shinai_curve_free(held%handle)
    end if
  end subroutine destroy

  ! The handle, or null if there is none.
  type(c_ptr) function handle_of(held)
    type(claim), allocatable, target, intent(in) :: held
    handle_of = c_null_ptr
    if (.not. allocated(held)) return
    if (.not. is_alive(held)) return
    if (.not. held%shared%is_used) then
      if (is_owner(held)) held%shared%is_used = .true.
    end if
    handle_of = held%handle
  end function handle_of

  integer function status_of(held)
    type(claim), allocatable, intent(in) :: held
    status_of = SHINAI_ERROR_NULL_POINTER
    if (c_associated(handle_of(held))) status_of = held%status
  end function status_of

  ! As `conclude`, for a call on `held`: if it has no handle, that is the error.
  subroutine conclude_use(held, status, stat, errmsg)
    type(claim), allocatable, intent(in) :: held
    integer, intent(in) :: status
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    if (status >= 0) then
      call conclude(status, stat, errmsg)
    else if (is_void(held)) then
      call conclude_with(SHINAI_ERROR_NULL_POINTER, 'the spline is empty', stat, errmsg)
    else if (is_lost(held)) then
      call conclude_with(SHINAI_ERROR_NULL_POINTER, 'the spline was copied without assignment, '// &
                         'as source= does, and the original is gone', stat, errmsg)
    else
      call conclude(status, stat, errmsg)
    end if
  end subroutine conclude_use

  logical function is_void(held)
    type(claim), allocatable, intent(in) :: held
    is_void = .true.
    if (allocated(held)) is_void = .not. c_associated(held%handle)
  end function is_void

  ! Whether it is a borrower whose owner has gone.
  logical function is_lost(held)
    type(claim), allocatable, intent(in) :: held
    is_lost = .false.
    if (.not. is_void(held)) is_lost = .not. is_alive(held)
  end function is_lost

  logical function is_alive(held)
    type(claim), intent(in) :: held
    is_alive = .false.
    if (.not. associated(held%shared)) return
    if (is_buried(held)) return
    is_alive = held%shared%birth == held%birth
  end function is_alive

  logical function is_buried(held)
    type(claim), intent(in) :: held
    integer :: row
    row = place_of(held, grave_rows)
    is_buried = any(graves(1, :, row) == address_of(held) .and. graves(2, :, row) == held%birth)
  end function is_buried

  pure integer function place_of(held, places)
    type(claim), intent(in) :: held
    integer, intent(in) :: places
    place_of = int(modulo(ieor(address_of(held), held%birth), int(places, c_int64_t)))
  end function place_of

  pure integer(c_int64_t) function address_of(held)
    type(claim), intent(in) :: held
    address_of = transfer(held%handle, 0_c_intptr_t)
  end function address_of

end module shinai_ownership

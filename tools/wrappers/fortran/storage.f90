! Holds a spline in an allocatable array. Private to this file.
!
! The library packs the whole spline into the array, whose address is then its handle, wherever the
! array is copied. So the types need no finaliser and no defined assignment: the compiler copies and
! frees a spline as it does any array. A spline whose address is taken has the target attribute.
module shinai_storage
  use shinai_c
  use shinai_outcomes
  implicit none
  private
  public :: store, save_words, handle_of, conclude_use, explain_empty

  interface conclude_use
    module procedure conclude_use_32, conclude_use_64
  end interface

contains

  ! Packs the spline of `handle` into `words`, which stays unallocated if that is null.
  ! `stat` and `errmsg` change only if that fails.
  subroutine store(words, pack_into, handle, stat, errmsg)
    integer(c_int64_t), allocatable, intent(out) :: words(:)
    procedure(shinai_curve_pack) :: pack_into
    type(c_ptr), intent(in) :: handle
    integer, intent(inout), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    integer(c_size_t) :: n
    integer :: status
    if (.not. c_associated(handle)) return
    status = pack_into(handle, 0_c_size_t, count=n)
    if (status == SHINAI_OK) then
      allocate (words(n), stat=status)
      if (status /= 0) then
        call conclude_with(SHINAI_ERROR_OUT_OF_MEMORY, 'out of memory for the spline', stat, errmsg)
        return
      end if
      status = pack_into(handle, n, words)
      if (status == SHINAI_OK) return
      deallocate (words)
    end if
    call conclude(status, stat, errmsg)
  end subroutine store

  ! The saved form of the spline in `words`, which is empty after an error.
  subroutine save_words(words, save_into, bytes, stat, errmsg)
    integer(c_int64_t), allocatable, target, intent(in) :: words(:)
    procedure(shinai_curve_save) :: save_into
    integer(c_int8_t), allocatable, intent(out) :: bytes(:)
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    integer(c_size_t) :: n
    integer :: status, failure
    n = 0
    status = save_into(handle_of(words), 0_c_size_t, count=n)
    allocate (bytes(n), stat=failure)
    if (failure /= 0) then
      allocate (bytes(0))
      call conclude_with(SHINAI_ERROR_OUT_OF_MEMORY, 'out of memory for the bytes', stat, errmsg)
      return
    end if
    if (status == SHINAI_OK) status = save_into(handle_of(words), n, bytes)
    call conclude_use(words, status, stat, errmsg)
  end subroutine save_words

  ! The handle, or null if there is no spline.
  pure type(c_ptr) function handle_of(words)
    integer(c_int64_t), allocatable, target, intent(in) :: words(:)
    handle_of = c_null_ptr
    if (allocated(words)) handle_of = c_loc(words)
  end function handle_of

  ! As `conclude`, for a call on the spline in `words`: if there is none, that is the error.
  subroutine conclude_use_32(words, status, stat, errmsg)
    integer(c_int64_t), allocatable, intent(in) :: words(:)
    integer(c_int32_t), intent(in) :: status
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    if (status < 0 .and. .not. allocated(words)) then
      call conclude_with(SHINAI_ERROR_NULL_POINTER, 'the spline is empty', stat, errmsg)
    else
      call conclude(status, stat, errmsg)
    end if
  end subroutine conclude_use_32

  subroutine conclude_use_64(words, status, stat, errmsg)
    integer(c_int64_t), allocatable, intent(in) :: words(:)
    integer(c_int64_t), intent(in) :: status
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    call conclude_use_32(words, int(status, c_int32_t), stat, errmsg)
  end subroutine conclude_use_64

  ! Says why the spline in `words` gave nothing, which may be that there is no spline.
  subroutine explain_empty(words, status, message, stat, errmsg)
    integer(c_int64_t), allocatable, intent(in) :: words(:)
    integer, intent(in) :: status
    character(len=*), intent(in) :: message
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    if (allocated(words)) then
      call conclude_empty(status, message, stat, errmsg)
    else
      call conclude_empty(SHINAI_ERROR_NULL_POINTER, 'the spline is empty', stat, errmsg)
    end if
  end subroutine explain_empty

end module shinai_storage

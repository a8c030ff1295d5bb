! Turns a status into `stat` and `errmsg`, or into an error stop. Private to this file.
module shinai_outcomes
  use shinai_c
  use shinai_subscripts
  implicit none
  private
  public :: conclude, conclude_with, conclude_empty, fail_at_point, decimal, not_a_number

  real(c_double), parameter :: not_a_number = transfer(int(z'7FF8000000000000', c_int64_t), 1.0_c_double)

  ! A status comes straight from C, or from a default integer of either width.
  interface conclude
    module procedure conclude_32, conclude_64
  end interface

contains

  ! Ends a call with the status of a C function, and that function's message.
  subroutine conclude_32(status, stat, errmsg)
    integer(c_int32_t), intent(in) :: status
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    character(len=:), allocatable :: message
    if (present(stat)) stat = status
    if (status == SHINAI_OK) return
    call read_message(message)
    call conclude_with(int(status), message, stat, errmsg)
  end subroutine conclude_32

  subroutine conclude_64(status, stat, errmsg)
    integer(c_int64_t), intent(in) :: status
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    call conclude_32(int(status, c_int32_t), stat, errmsg)
  end subroutine conclude_64

  subroutine conclude_with(status, message, stat, errmsg)
    integer, intent(in) :: status
    character(len=*), intent(in) :: message
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    if (present(errmsg)) errmsg = message
    if (present(stat)) then
      stat = status
    else if (status < 0) then
      error stop 'shinai: '//message
    end if
  end subroutine conclude_with

  ! Ends a call for which C answers with nothing and no error. Programs may rely on that answer,
  ! so only one that gives `stat` or `errmsg` hears of it, and none is stopped.
  subroutine conclude_empty(status, message, stat, errmsg)
    integer, intent(in) :: status
    character(len=*), intent(in) :: message
    integer, intent(out), optional :: stat
    character(len=*), intent(inout), optional :: errmsg
    if (present(stat)) stat = status
    if (present(errmsg)) errmsg = message
  end subroutine conclude_empty

  ! Ends a pure call that failed. It cannot read the library's message, so it names the cause itself.
  pure subroutine fail_at_point(status, n, out, is_caught)
    integer(c_int32_t), intent(in) :: status
    integer(c_size_t), intent(in) :: n
    real(c_double), intent(out) :: out(n)
    logical, intent(in) :: is_caught
    out = not_a_number
    if (is_caught) return
    select case (int(status))
    case (SHINAI_ERROR_NULL_POINTER)
      error stop 'shinai: the spline is empty'
    case (SHINAI_ERROR_OUT_OF_DOMAIN)
      error stop 'shinai: the point is outside the domain'
    case (SHINAI_ERROR_BUFFER_TOO_SMALL)
      error stop 'shinai: out is too short for the derivatives up to this order'
    case (SHINAI_ERROR_BAD_SIZE)
      error stop 'shinai: x needs one coordinate for each axis of the table'
    case (SHINAI_ERROR_BAD_VALUE, SHINAI_ERROR_UNSUPPORTED)
      error stop 'shinai: order is negative, or too high for this spline'
    case default
      error stop 'shinai: value_and_derivatives failed with status '//trim(decimal(int(status, c_size_t)))
    end select
  end subroutine fail_at_point

end module shinai_outcomes

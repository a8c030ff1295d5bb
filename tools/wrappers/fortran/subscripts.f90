! Rewrites the library's messages in the caller's own subscripts. Private to this file.
!
! No function here has a result of deferred length: gfortran keeps that length in a variable that
! all threads share.
module shinai_subscripts
  use shinai_c
  implicit none
  private
  public :: layouts, read_message, decimal, shape_text

  ! More than any call has arrays, and more than any array's rank.
  integer, parameter :: most_arrays = 16, highest_rank = 8

  ! How an array of the caller's lies in the flat one that C sees.
  type :: layout
    character(len=24) :: name
    integer :: rank
    integer(c_size_t) :: extents(highest_rank)
    ! The numbers in an element, and the extents of a grid that C takes transposed.
    integer(c_size_t) :: parts, dim, nx, ny
  end type layout

  ! Those arrays of a call whose subscript is not simply C's plus 1.
  type :: layouts
    integer :: count = 0
    type(layout) :: of(most_arrays)
  contains
    procedure :: add, transpose_last
  end type layouts

contains

  subroutine add(self, name, extents, parts)
    class(layouts), intent(inout) :: self
    character(len=*), intent(in) :: name
    integer(c_size_t), intent(in) :: extents(:)
    integer, intent(in) :: parts
    if (size(extents) == 1 .and. parts == 1) return
    if (self%count == most_arrays .or. size(extents) > highest_rank) return
    self%count = self%count + 1
    self%of(self%count) = layout(name, size(extents), 1, parts, 1, 1, 1)
    self%of(self%count)%extents(:size(extents)) = max(extents, 1_c_size_t)
  end subroutine add

  ! Notes that the array just added is a grid (dim, nx, ny).
  subroutine transpose_last(self, name, extents)
    class(layouts), intent(inout) :: self
    character(len=*), intent(in) :: name
    integer(c_size_t), intent(in) :: extents(3)
    if (self%count == 0 .or. any(extents < 1)) return
    if (self%of(self%count)%name /= name) return
    self%of(self%count)%dim = extents(1)
    self%of(self%count)%nx = extents(2)
    self%of(self%count)%ny = extents(3)
  end subroutine transpose_last

  ! The library's message, with x[2] as x(3) and z[26] as z(3, 7). Cells and spans count from 1.
  subroutine read_message(message, arrays)
    character(len=:), allocatable, intent(out) :: message
    type(layouts), intent(in), optional :: arrays
    character(kind=c_char), pointer :: text(:)
    integer(c_size_t) :: number
    integer :: at, first
    logical :: is_in_cell
    call c_f_pointer(shinai_last_error(), text, [huge(at)])
    message = ''
    is_in_cell = .false.
    at = 1
    do while (text(at) /= c_null_char)
      first = at
      number = 0
      do while (index('0123456789', text(at)) > 0 .and. at - first < 18)
        number = 10 * number + (iachar(text(at)) - iachar('0'))
        at = at + 1
      end do
      if (at == first) then
        message = message//text(at)
        is_in_cell = (is_in_cell .and. text(at) /= ')') .or. ends_with(message, 'cell (')
        at = at + 1
      else if (ends_with(message, '[') .and. text(at) == ']') then
        message = message(:len(message) - 1)
        message = message//trim(subscripts(message, number, arrays))
        at = at + 1
      else if (is_in_cell .or. (ends_with(message, ' span ') .and. index('.e', text(at)) == 0)) then
        message = message//trim(decimal(number + 1))
      else
        message = message//transfer(text(first:at - 1), repeat(' ', at - first))
      end if
    end do
  end subroutine read_message

  ! The subscripts of C's element `flat`, in the array whose name ends `words`.
  function subscripts(words, flat, arrays) result(text)
    character(len=*), intent(in) :: words
    integer(c_size_t), intent(in) :: flat
    type(layouts), intent(in), optional :: arrays
    character(len=128) :: text
    integer(c_size_t) :: place, cell
    integer :: k, r, name_start
    text = shape_text([flat + 1])
    if (.not. present(arrays)) return
    name_start = verify(words, 'abcdefghijklmnopqrstuvwxyz_', back=.true.) + 1
    do k = 1, arrays%count
      associate (array => arrays%of(k))
        place = flat / array%parts
        if (array%name /= words(name_start:) .or. place >= product(array%extents)) cycle
        if (array%ny > 1) then
          cell = place / array%dim
          place = mod(place, array%dim) + array%dim * (cell / array%ny + array%nx * mod(cell, array%ny))
        end if
        text = shape_text([(mod(place / product(array%extents(:r - 1)), array%extents(r)) + 1, r=1, array%rank)])
        if (array%rank == 0) text = ''
      end associate
    end do
  end function subscripts

  pure logical function ends_with(text, ending)
    character(len=*), intent(in) :: text, ending
    ends_with = len(text) >= len(ending)
    if (ends_with) ends_with = text(len(text) - len(ending) + 1:) == ending
  end function ends_with

  pure function shape_text(extents) result(text)
    integer(c_size_t), intent(in) :: extents(:)
    character(len=128) :: text
    integer :: i
    text = '(1'
    if (size(extents) > 0) text = '('//decimal(extents(1))
    do i = 2, size(extents)
      text = trim(text)//', '//decimal(extents(i))
    end do
    text = trim(text)//')'
  end function shape_text

  ! No internal write: the caller may be inside a print statement.
  pure function decimal(number) result(text)
    integer(c_size_t), intent(in) :: number
    character(len=20) :: text
    integer(c_size_t) :: rest
    text = ''
    rest = number
    do
      text = achar(iachar('0') + abs(mod(rest, 10_c_size_t)))//text(:19)
      rest = rest / 10
      if (rest == 0) exit
    end do
    if (number < 0) text = '-'//text(:19)
  end function decimal

end module shinai_subscripts
